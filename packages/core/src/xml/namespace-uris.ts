export const SPRING_SCHEMAS = 'http://www.springframework.org/schema/';
export const BEANS_NAMESPACE = `${SPRING_SCHEMAS}beans`;
