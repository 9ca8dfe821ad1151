// Typst lets what is too large run off the paper, crops images, and breaks tables and equations anywhere.
#set image(fit: "contain")

// Keeps `body` on one page, unless it takes more than half of one.
#let rev-together(size, body) = block(
  width: 100%,
  breakable: measure(body, width: size.width).height > size.height / 2,
  body,
)

#show math.equation.where(block: true): it => layout(size => {
  let ratio = calc.min(1, size.width / calc.max(measure(it).width, 1pt))
  rev-together(size, text(size: ratio * 1em, it))
})

#show figure.where(kind: table): it => block(spacing: rev-figure-spacing, layout(size => rev-together(size, it)))

// An image leaves room for its caption.
#show figure.where(kind: image): it => block(spacing: rev-figure-spacing, layout(size => {
  let caption = measure(it.caption, width: size.width).height + it.gap.to-absolute()
  let room = calc.max(size.height - caption, size.height / 4)
  let height = measure(it.body, ..size).height
  let shrunk(picture) = scale(room / height * 100%, reflow: true, block(height: height, picture))
  show image: picture => if height > room { shrunk(picture) } else { picture }
  block(width: 100%, it)
}))
