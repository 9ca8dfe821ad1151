# Renders an R Markdown file or a bookdown book: Rscript render.R rmarkdown|bookdown FILE FORMAT
# It keeps its own names out of the global environment, where the manuscript's code runs as it does under Knit.
local({
  arguments <- commandArgs(trailingOnly = TRUE)
  tool <- arguments[1]
  input <- arguments[2]
  format <- arguments[3]

  needed <- c("rmarkdown", tool, if (grepl("::", format)) sub("::.*", "", format))
  for (package in unique(needed)) {
    if (!requireNamespace(package, quietly = TRUE)) {
      message("rev: missing package ", package)
      quit(status = 1)
    }
  }

  options(knitr.progress.simple = TRUE, warn = 1)
  if (tool == "bookdown") {
    setwd(dirname(input))
    bookdown::render_book(basename(input), format, envir = globalenv())
  } else {
    rmarkdown::render(input, format, envir = globalenv())
  }
  invisible()
})
