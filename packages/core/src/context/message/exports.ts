export {
  AbstractMessageSource,
  type Locale,
  type MessageRequest,
  MessageSource,
  type MessageSourceResolvable,
  NoSuchMessageException,
  StaticMessageSource,
} from './message-source.js';
export {
  ResourceBundleMessageSource,
  ResourceBundleMessageSource as ReloadableResourceBundleMessageSource,
} from './resource-bundle-message-source.js';
