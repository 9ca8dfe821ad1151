/** A list whose first item needs no check. */
export type NonEmpty<Item> = [Item, ...Item[]];
