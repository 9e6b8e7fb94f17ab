export {
  AbstractMessageSource,
  type Locale,
  type MessageRequest,
  MessageSource,
  NoSuchMessageException,
} from './message-source.js';
export { ResourceBundleMessageSource } from './resource-bundle-message-source.js';
