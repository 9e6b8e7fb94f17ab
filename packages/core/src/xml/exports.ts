export { readXmlDocument } from './document/read-document.js';
export type { DocumentDefaults } from './document-defaults.js';
export {
  type BeanDefinitionDecorator,
  type BeanDefinitionHolder,
  type BeanDefinitionParser,
  type NamespaceHandler,
  NamespaceHandlerSupport,
  type ParserContext,
} from './namespace-handler.js';
export { BeanDefinitionParsingException, type ParsingProblem, XmlBeanDefinitionStoreException } from './problems.js';
export type { ElementShape, XmlAttribute, XmlElement } from './xml-element.js';
export { XmlBeanDefinitionReader, type XmlBeanDefinitionReaderOptions } from './xml-bean-definition-reader.js';
