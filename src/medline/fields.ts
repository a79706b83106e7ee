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
  OtherSection,
  Descriptor,
  Supplement,
  PublicationType,
  CorrectionPmid,
  DeletedPmid,
  // These have no text of their own, but an attribute that bears on the fields inside.
  Correction,
  OtherAbstract,
}

/** What a record says of its paper, as bits. */
export enum Status {
  None = 0,
  Retracted = 1,
  Concern = 2,
  Preprint = 4,
}
