/** A light grey PNG of 300 by 150 pixels. */
const GREY_BOX =
  'iVBORw0KGgoAAAANSUhEUgAAASwAAACWAQMAAABelSeRAAAAA1BMVEXd3d3u346CAAAAHUlEQVR42u3BAQ0AAADCoPdPbQ43oAAAAAAA4MkAFtoAAWYwC9gAAAAASUVORK5CYII=';

/** What stands in for a missing figure, so that its caption, number and place survive. */
export function greyBox(): Buffer {
  return Buffer.from(GREY_BOX, 'base64');
}
