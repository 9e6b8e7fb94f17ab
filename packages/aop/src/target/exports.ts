export {
  LazyInitTargetSource,
  PrototypeTargetSource,
  SimpleBeanTargetSource,
  ThreadLocalTargetSource,
} from './bean-target-sources.js';
export { CommonsPool2TargetSource } from './pooled-target-source.js';
export {
  EmptyTargetSource,
  HotSwappableTargetSource,
  SingletonTargetSource,
  type TargetSource,
} from './target-source.js';
