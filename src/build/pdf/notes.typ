// Margin notes. Each goes beside its mark, or below the note before it, or on to the next page.
#let rev-note-colour = rgb("9A3412")
#let rev-mark(number) = [#metadata(number)<rev-mark>#super(text(fill: rev-note-colour, "[" + str(number) + "]"))]

#let rev-note-box(number, paragraphs) = block(width: 3.7cm, {
  set text(size: 7pt, top-edge: 0.8em, bottom-edge: -0.2em)
  set par(justify: false, leading: 0.2em, spacing: 0.5em)
  set par.line(numbering: none)
  set align(left)
  text(fill: rev-note-colour, "[" + str(number) + "] ")
  paragraphs.map(((name, words)) => [#strong(name)#words]).join(parbreak())
})

#let rev-note-places(notes) = {
  let (ceiling, floor) = (1cm, page.height - 1cm)
  let (places, sheet, y) = ((), 1, ceiling)
  // A heading's mark may also lie in the contents, which come first.
  let marks = query(<rev-mark>).rev().dedup(key: mark => mark.value).rev()
    .map(mark => (mark.value, mark.location().position()))
  let unprinted = range(1, notes.len() + 1).filter(number => marks.all(mark => mark.at(0) != number))
  for (number, at) in marks + unprinted.map(number => (number, (page: 0))) {
    for piece in notes.at(number - 1) {
      let body = rev-note-box(number, piece)
      let height = measure(body).height
      if at.page > sheet { (sheet, y) = (at.page, ceiling) }
      if at.page == sheet { y = calc.max(y, calc.min(at.y - 7pt, floor - height)) }
      if y + height > floor + 0.1pt { (sheet, y) = (sheet + 1, ceiling) }
      places.push((sheet: sheet, y: y, body: body))
      y += height + 6pt
    }
  }
  places
}

#let rev-with-notes(notes, body) = {
  show outline: it => { show super: none; it }
  set page(foreground: context for note in rev-note-places(notes).filter(note => note.sheet == here().page()) {
    place(top + right, dx: -0.5cm, dy: note.y, note.body)
  })
  body
  [#place(box())<rev-end>]
  context {
    let last = calc.max(0, ..rev-note-places(notes).map(note => note.sheet))
    for _ in range(locate(<rev-end>).page(), last) { pagebreak() + box() }
  }
}
