/** Figures and tables in such a file are numbered S1, S2, …, and it is no part of the main text. */
export function isSupplementary(name: string): boolean {
  return /supp(?!l[yi]|ress|ose|ort(?!ing))|appendi[xc]/i.test(name);
}
