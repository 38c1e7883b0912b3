/**
 * Turns the server's "checks.0.steps.1.option: reason" into the control that it means, and words about that control.
 * @param {string} message
 * @param {HTMLElement} editor
 * @returns {{ message: string, control: HTMLElement | null, missing: boolean }}
 */
export function locateMistake(message, editor) {
  const [, path, reason = ''] = /checks\.0\.([\w.]+): (.+?)(?:;|\.?$)/.exec(message) ?? [];
  if (!path) return { message, control: null, missing: false };
  const step = Number(/^steps\.(\d+)/.exec(path)?.[1] ?? 0);
  const item = /\.elements\.(\d+)/.exec(path)?.[1];
  const row = step > 0 ? `Step ${step}` : item && `Element ${Number(item) + 1}`;
  const scope = (row && editor.querySelector(`[aria-label="${row}"]`)) || editor;
  const wanted = `check.${path}`.replace(/^check\.steps\.\d+/, step > 0 ? 'step' : 'open').replace(/\.\d+/g, '');
  const controls = [...scope.querySelectorAll('input'), ...scope.querySelectorAll('select')];
  const exact = controls.find(({ dataset }) => dataset.path === wanted);
  const control = exact ?? controls.find(({ dataset }) => dataset.path?.startsWith(wanted)) ?? controls[0] ?? null;
  const isBlank = control?.value === '';
  const unexplained = reason.startsWith('Invalid');
  const subject = exact ?? (unexplained ? control : null);
  const label =
    subject?.previousElementSibling?.textContent ?? (path.includes('element') ? 'The element' : 'The check');
  const words = unexplained
    ? isBlank
      ? ' is needed'
      : ' is not valid'
    : `${/^[a-z]/.test(reason) ? '' : ':'} ${reason}`;
  return { message: `${row ? `${row}: ` : ''}${label}${words}.`, control, missing: isBlank };
}
