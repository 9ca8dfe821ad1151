// Sets the widths of the table in `body`. Each column is as wide as its widest probe,
// plus its share of the room that is left. Type shrinks until all fit.
#let rev-fit(quote, columns, body) = {
  // The table that is made here has a fill, so that this rule does not meet it again.
  show table.where(fill: none): original => layout(area => {
    let padding = 2 * rev-cell-padding.to-absolute()
    let least = columns.map(column => calc.max(0pt, ..column.probes.map(it => measure(it).width)) + padding)
    let slack = 1pt
    let room = area.width - slack * columns.len()
    let scale = calc.min(1, room / least.sum())
    let left = room - least.sum() * scale
    let (children, ..fields) = original.fields()
    fields.fill = white.transparentize(100%)
    fields.columns = least.zip(columns).map(((width, column)) => width * scale + slack + left * column.share)
    if scale < 1 {
      let orientation = if area.width > area.height { "landscape" } else { "portrait" }
      [#metadata(("rev-shrunk", quote, str(text.size.pt() * scale), "fits", orientation).join(" "))<rev-note>]
    }
    set text(size: text.size * scale, hyphenate: false)
    table(..fields, ..children)
  })
  body
}
// One column's part of a text that spans `count` of them.
#let rev-part(count, body) = context {
  let padding = 2 * rev-cell-padding.to-absolute()
  box(width: calc.max(0pt, (measure(body).width + padding) / count - padding))
}
#let rev-spanner(body) = block(width: 100%, stroke: (bottom: 0.4pt), outset: (bottom: 0.3em), body)
