import { RuntimeBeanReference } from '../../beans/definition/values.js';
import { addConstructorArg, addProperty } from '../elements/injection-elements.js';
import type { BeanDefinitionHolder, NamespaceHandler } from '../namespace-handler.js';
import { failAsInvalid, failAt } from '../problems.js';
import { type XmlAttribute, XmlElement } from '../xml-element.js';

/** `p:name="text"` and `p:name-ref="bean"` set a property. */
export const propertyNamespaceHandler = attributesOnly((attribute, { definition }) => {
  const { name, value } = parseShortcut(attribute);
  addProperty(definition, name, value, attribute.location);
});

/** `c:name="text"`, `c:_0="text"` and their `-ref` forms give a constructor argument. */
export const constructorNamespaceHandler = attributesOnly((attribute, { definition }) => {
  const { name, value } = parseShortcut(attribute);
  const { location, qualifiedName } = attribute;
  if (name === '_') return addConstructorArg(definition, { value }, location);
  if (/^_\d+$/.test(name)) return addConstructorArg(definition, { value, index: Number(name.slice(1)) }, location);
  if (definition.constructorArgs.some((other) => other.name === name)) {
    failAt(location, `The constructor argument '${name}' is given twice. Remove '${qualifiedName}', or the other.`);
  }
  return addConstructorArg(definition, { value, name }, location);
});

function parseShortcut({ name, qualifiedName, value, location }: XmlAttribute): { name: string; value: unknown } {
  const isReference = name.endsWith('-ref');
  if (isReference && !value.trim()) failAt(location, `'${qualifiedName}' is empty. It must name a bean.`);
  const words = isReference ? name.slice(0, -'-ref'.length) : name;
  return {
    name: words.replace(/-+(.?)/g, (_, initial: string) => initial.toUpperCase()),
    value: isReference ? new RuntimeBeanReference(value.trim()) : value,
  };
}

function attributesOnly(decorate: (attribute: XmlAttribute, bean: BeanDefinitionHolder) => void): NamespaceHandler {
  const reject = (element: XmlElement): never =>
    failAsInvalid(element.location, `${element} cannot be an element. Write it as an attribute of the <bean>.`);
  return {
    parse: reject,
    decorate: (node, bean) => (node instanceof XmlElement ? reject(node) : decorate(node, bean)),
  };
}
