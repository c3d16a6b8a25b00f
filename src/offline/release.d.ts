/** What the build tells the service worker about its release. */
declare const RELEASE: {
  /** Beside index.html; it holds every other file. */
  folder: string;
  /** The text of index.html. */
  page: string;
  /** The checksum of each file that opening and solving need, by name. */
  first: Record<string, string>;
  /** Likewise for the workbook worker. */
  later: Record<string, string>;
};
