/** The files that the playground needs, and a hash of them all. The site's build defines it. */
declare const SITE: { files: string[]; hash: string };
