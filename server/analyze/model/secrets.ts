const SECRET_NAMES = [
  /(^|\/)\.(ssh|aws|gnupg|kube|docker)\//,
  /(^|\/)(\.env([.-][^/]*)?|[^/]+\.env|\.envrc|\.dev\.vars)$/,
  /(^|\/)([._]netrc|\.(npmrc|pypirc|pgpass|htpasswd|git-credentials|s3cfg|my\.cnf)|kubeconfig|wp-config\.php)$/,
  /(^|\/)id_(rsa|dsa|ecdsa|ed25519)[^/]*$/,
  /\.(pem|key|p8|p12|pfx|ppk|jks|keystore|kdbx|gpg|ovpn|tfvars|tfstate)(\.(json|bak|backup))?$/,
  // Data only: a component named Credentials.tsx is ordinary code, and is judged by its content.
  /(^|[/._-])(secrets?|credentials?|passwords|service[_-]?account)([._-][^/]*)?\.(json|ya?ml|toml|ini|cfg|conf|xml|properties|txt|csv|enc)$/,
  /(^|\/)\.?(secrets?|credentials?)(\/[^/.]+|\/[^/]+\.(json|ya?ml|toml|txt))?$/,
];

const SECRET_SHAPES = [
  /-----BEGIN [A-Z ]{0,20}PRIVATE KEY|PuTTY-User-Key-File-\d|AGE-SECRET-KEY-1/,
  /\b(AKIA|ASIA)[A-Z0-9]{16}\b/,
  /\b(gh[pousr]_|github_pat_|glpat-|npm_|hf_|shpat_|dop_v1_|pypi-)(?=[\w-]{0,80}\d)[\w-]{20}/,
  /\b(xox[abeprs]-\d[\w-]{10}|[sr]k_(live|test)_\w{16}|whsec_\w{24}|AIza[\w-]{35}|SG\.[\w-]{22}\.[\w-]{20})/,
  /\bsk-(?=[\w-]{0,80}\d)[\w-]{32}/,
  /\beyJ[\w-]{10,500}\.eyJ[\w-]{10,5000}\.[\w-]{10}/,
  /hooks\.slack\.com\/services\/T\w+\/B\w+\/\w|(Account|SharedAccess)Key=[\w+/]{40}/,
  // A password in an address, unless it is a placeholder such as ${PASSWORD}.
  /:\/\/[^\s:/@'"]{0,64}:[^\s/@'"$<{%]{4,128}@[\w-]/,
  // Letters mixed with digits tell a value from a label such as "Password".
  /(secret|passw(or)?d|token|(api|access|private|secret)[_-]?key)["']?\s{0,9}[:=]>?\s{0,9}["'](?=[^"'\s]{0,80}\d)(?=[^"'\s]{0,80}[a-z])[^"'\s${<]{12,}["']/i,
  /^(export )?\w{0,40}(secret|password|token|_key) ?= ?(?=[\w+/-]{0,80}\d)[\w+/=-]{16,}\r?$/im,
];

export function hasSecretName(path: string): boolean {
  return SECRET_NAMES.some((pattern) => pattern.test(path.toLowerCase()));
}

/** Errs toward yes: a file wrongly held back costs a verdict, while a key that was sent cannot be taken back. */
export function holdsSecret(text: string): boolean {
  return SECRET_SHAPES.some((pattern) => pattern.test(text));
}
