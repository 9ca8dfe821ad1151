// The outside services that rev talks to. Each address can be replaced, for a mirror or a test.

export const SERVICES = {
  crossref: { variable: 'REV_CROSSREF_URL', url: 'https://api.crossref.org' },
  datacite: { variable: 'REV_DATACITE_URL', url: 'https://api.datacite.org' },
  doi: { variable: 'REV_DOI_URL', url: 'https://doi.org' },
  orcid: { variable: 'REV_ORCID_URL', url: 'https://pub.orcid.org/v3.0' },
  csl: { variable: 'REV_CSL_URL', url: 'https://raw.githubusercontent.com/citation-style-language/styles' },
} as const;

export type ServiceName = keyof typeof SERVICES;

/** Without a final slash. */
export function baseUrl(service: ServiceName): string {
  const { variable, url } = SERVICES[service];
  return (process.env[variable]?.trim() || url).replace(/\/+$/, '');
}
