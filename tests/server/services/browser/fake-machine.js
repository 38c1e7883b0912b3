/** A Linux computer that has only the given programs. Tests may push more onto the list. */
export function fakeMachine(programs, overrides = {}) {
  return {
    platform: 'linux',
    env: { PATH: '/home/ada/bin:/usr/bin' },
    isRoot: false,
    isUbuntu: () => false,
    isProgram: (file) => programs.includes(file),
    playwrightBrowser: () => '/cache/playwright/chrome',
    ...overrides,
  };
}
