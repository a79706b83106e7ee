// What an element means to the reader. The WebAssembly scanner is compiled with this file too.

export enum Field {
  None,
  // A record has at most one of each of these.
  Pmid,
  Title,
  VernacularTitle,
  BookTitle,
  Year,
  MedlineDate,
  Revised,
  Journal,
  JournalAbbreviation,
  MedlineAbbreviation,
  // These repeat.
  Section,
  Descriptor,
  Supplement,
  PublicationType,
  Correction,
  DeletedPmid,
}
