// Small settings that the browser remembers. If it refuses, they last as long as the page.

const current = new Map<string, string>();

export function recall(name: string): string | null {
  try {
    return current.get(name) ?? localStorage.getItem(`aula.${name}`);
  } catch {
    return null;
  }
}

export function remember(name: string, value: string): void {
  current.set(name, value);
  try {
    localStorage.setItem(`aula.${name}`, value);
  } catch {
    // A setting is not worth a warning; drafts and files give their own.
  }
}
