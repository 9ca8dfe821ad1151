#let rev-turned(orientation, body) = {
  let (short, long) = (rev.page.width, rev.page.height).sorted()
  let (width, height) = if orientation == "landscape" { (long, short) } else { (short, long) }
  page(width: width * 1pt, height: height * 1pt, columns: 1, body)
}

// A note stays within the edges of the table above it, unless the table is narrow.
#let rev-table-width = state("rev-table-width", none)
#let rev-table-note(body) = block(above: 0.5em, below: rev-figure-spacing, layout(size => {
  let width = rev-table-width.get()
  let side = if width == none { 0pt } else { calc.max(0pt, (size.width - width) / 2) }
  set text(size: 0.83em)
  set par(leading: 0.2em, spacing: 0.4em)
  set par.line(numbering: none)
  pad(left: side, right: if side < size.width / 4 { side } else { 0pt }, body)
}))
#show table: it => layout(size => {
  rev-table-width.update(measure(it, width: size.width).width)
  it
})
