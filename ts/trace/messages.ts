type Listener = (text: string) => void;

const listeners = new Set<Listener>();

/** Tells the user what is going on, such as a build: on stderr, or through the library jobs that are running. */
export function tell(text: string): void {
  if (listeners.size === 0) process.stderr.write(text.endsWith('\n') ? text : `${text}\n`);
  for (const listener of listeners) listener(text.replace(/\n$/, ''));
}

/** Takes the messages off stderr until the function returned is called. */
export function listenToMessages(listener: Listener): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}
