// The thread behind `setWatchdog`.
import { watchFromThread } from './watchdog.js';

watchFromThread();
