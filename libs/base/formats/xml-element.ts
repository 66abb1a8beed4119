/** Text and child elements stay in document order, and every value stays a string. */
export interface XmlElement {
  name: string;
  attributes: Record<string, string>;
  children: (XmlElement | string)[];
}
