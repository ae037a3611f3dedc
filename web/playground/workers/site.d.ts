/** The playground's page, the path and the digest of each file that it needs, and a hash of them all. The site's build defines it. */
declare const SITE: { page: string; files: [string, string][]; hash: string };
