// The thread behind `guardAgainstSpin`.
import { watchFromThread } from './spin-guard.js';

watchFromThread();
