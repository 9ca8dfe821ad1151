export const TALK = `# Opening {.cover}
---
Before.
## Trapping {.center}

Shown [throughout]{color=#AA0000} \\tofill{gap}.

::: step
Dusk.

::: notes
Inner note.
:::
:::

Between.

::: step
Dawn.
:::

After.

::: notes
Mention the rain.
:::

---

## Findings

::: buildup
Lead-in.

- Moths
  - wet
- Beetles
:::

---

## Code

\`\`\`
---
\`\`\`
`;
