# An invented manuscript, which `npm run demo` sends on a round trip. Its people, data and sources do not exist.
title: Moths at Dusk
authors: [Example Author]
abstract: This is an invented example. Its people, data and sources do not exist.

sections: [methods.md, results.md]
bibliography: references.bib
