// The look of a paper, close to LaTeX's article. The settings are in `rev`.
#let rev-running(lines) = align(center, text(size: 0.9em, lines.map(pieces => pieces.map(piece => {
  if "text" in piece { piece.text }
  else if piece.field == "page" { context counter(page).display("1") }
  else { context counter(page).final().first() }
}).join()).join(linebreak())))

#set document(title: rev.title, author: rev.authors.map(author => author.name), keywords: rev.keywords)
#set page(
  width: rev.page.width * 1pt,
  height: rev.page.height * 1pt,
  margin: rev.page.margin.pairs().map(((side, length)) => (side, length * 1pt)).to-dict(),
  columns: rev.page.columns,
  header: if rev.header != () { rev-running(rev.header) },
  footer: if rev.footer != () { rev-running(rev.footer) },
)
// Lines are 1em high, so that baselines lie 1.2em apart at a stretch of 1, as in LaTeX.
#set text(
  font: (rev.at("font", default: "New Computer Modern"), "New Computer Modern", "New Computer Modern Math"),
  size: rev.page.fontsize * 1pt,
  lang: rev.lang,
  dir: if rev.rightToLeft { rtl } else { ltr },
  region: rev.at("region", default: none),
  top-edge: 0.75em,
  bottom-edge: -0.25em,
)
#let rev-leading = (1.2 * rev.stretch - 1) * 1em
#set par(justify: true, leading: rev-leading, spacing: rev-leading + 0.6em)
#set par.line(numbering: number => text(size: 7pt, str(number))) if rev.lineNumbers
#show raw: set text(font: rev.mono) if "mono" in rev
#show raw.where(block: true): set par(justify: false)
#show heading: set block(above: 1.4em, below: rev-leading + 0.5em)
#show heading: set par(justify: false)
#show footnote.entry: set par(leading: 0.2em)
#set super(typographic: false)
#set sub(typographic: false)
#set list(indent: 1em)
#set enum(indent: 1em)
#show math.equation.where(block: true): set block(breakable: true)
#show terms.item: it => block[#strong(it.term) #h(0.5em) #it.description]

// Captions come with their numbers, so that they read the same in every format.
#set figure(numbering: none, gap: 0.8em)
#let rev-figure-spacing = 1.4em
#show figure: set block(spacing: rev-figure-spacing)
#show figure: set par.line(numbering: none)
#show figure.caption: it => block(sticky: it.position == top, align(start, par(leading: 0.2em, it.body)))
#show figure.where(kind: table): set figure.caption(position: top)
#show figure.where(kind: table): set block(breakable: true)
#let rev-cell-padding = 0.45em
#set table(stroke: none, inset: (x: rev-cell-padding, y: 0.3em))
#set table.hline(stroke: 0.5pt)
#show table: set par(justify: false, leading: 0.2em)
#show table: it => block(stroke: (y: 0.8pt), align(start, it))

#let horizontalrule = line(start: (25%, 0%), end: (75%, 0%), stroke: 0.5pt)
#let rev-anchor(id) = [#metadata(none)#label(id)]
// A plain link would stop the build if its label were missing or there twice.
#let rev-link(id, body) = context {
  let found = query(label(id))
  if found == () { body } else { link(found.first().location(), body) }
}
#let rev-entry(id, level, body) = context {
  let pages = query(label(id)).map(it => str(counter(page).at(it.location()).first()))
  let dots = box(width: 1fr, repeat(gap: 0.3em)[.])
  block(inset: (left: (level - 1) * 1em), par(justify: false, rev-link(id, [#body #dots #pages.at(0, default: "")])))
}
#let rev-equation(number, body) = {
  set math.equation(numbering: _ => number)
  body
}

#let rev-title(title: none, subtitle: none, date: none, abstract: none, keywords: none) = {
  let name(author) = {
    let marks = author.numbers.map(str) + if author.corresponding { ("*",) } else { () }
    author.name.replace(" ", "\u{a0}") + if marks != () { super(marks.join(",")) }
  }
  let contacts = rev.authors.filter(author => author.corresponding).map(it => it.at("email", default: it.name))
  let heading = align(center, {
    set par(justify: false, leading: 0.3em, spacing: 1em)
    set par.line(numbering: none)
    v(2em)
    par(text(size: 1.6em, title))
    if subtitle != none { par(text(size: 1.2em, subtitle)) }
    if rev.authors != () { par(text(size: 1.1em, rev.authors.map(name).join(", "))) }
    let places = rev.affiliations.enumerate(start: 1).map(((number, words)) => {
      if rev.numbered { super(str(number)) }
      words.trim()
    })
    if contacts != () { places.push("* " + rev.terms.corresponding + ": " + contacts.join(", ")) }
    if places != () { par(text(size: 0.9em, places.join(linebreak()))) }
    if date != none { par(date) }
    v(1em)
  })
  if rev.page.columns > 1 { place(top + center, float: true, scope: "parent", heading) } else { heading }
  if abstract != none or keywords != none {
    pad(x: 2.5em, bottom: 1em, {
      set text(size: 0.92em)
      set par(leading: 0.25em)
      if abstract != none { align(center, strong(rev.terms.abstract)) + abstract + parbreak() }
      if keywords != none [*#rev.terms.keywords:* #keywords]
    })
  }
}
