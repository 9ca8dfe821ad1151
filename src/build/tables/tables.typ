// Sets the widths of the table in `body`. Each column is as wide as its widest probe,
// plus its share of the room that is left. Type shrinks until all fit.
#let rev-fit(columns, body) = {
  // The table that is made here has a fill, so that this rule does not meet it again.
  show table.where(fill: none): original => layout(page => {
    let padding = 2 * rev-cell-padding.to-absolute()
    let least = columns.map(column => calc.max(0pt, ..column.probes.map(it => measure(it).width)) + padding)
    let slack = 1pt
    let room = page.width - slack * columns.len()
    let scale = calc.min(1, room / least.sum())
    let left = room - least.sum() * scale
    let (children, ..fields) = original.fields()
    fields.fill = white.transparentize(100%)
    fields.columns = least.zip(columns).map(((width, column)) => width * scale + slack + left * column.share)
    set text(size: text.size * scale)
    table(..fields, ..children)
  })
  body
}
