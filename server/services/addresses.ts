/** Whether a URL leads to this machine, so that what is sent there crosses no network. */
export function isLoopbackUrl(url: string): boolean {
  return /^(localhost|127(\.\d+){3}|\[::1\])$/.test(new URL(url).hostname);
}

/** For error text: git and fetch both quote an address whole, with any user name and password in it. */
export function withoutLogins(text: string): string {
  return text.replace(/\/\/[^/\s]*@/g, '//');
}
