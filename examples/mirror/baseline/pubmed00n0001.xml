<?xml version="1.0" encoding="utf-8"?>
<!-- Made up for PathBinder's example. None of these papers, journals, PMIDs or findings is real. -->
<PubmedArticleSet>
  <PubmedArticle>
    <MedlineCitation>
      <PMID Version="1">99000001</PMID>
      <Article>
        <Journal><JournalIssue><PubDate><Year>2016</Year></PubDate></JournalIssue><Title>Made-up Journal of Metabolism</Title></Journal>
        <ArticleTitle>ATP binding closes the active site of hexokinase.</ArticleTitle>
        <Abstract>
          <AbstractText>Hexokinase uses ATP to phosphorylate glucose in the cytosol. In this made-up study we followed the enzyme from <i>S. cerevisiae</i> by fluorescence (Fig. 2). Adenosine triphosphate bound to hexokinase only in the presence of Mg<sup>2+</sup>. ADP inhibited hexokinase weakly.</AbstractText>
        </Abstract>
        <PublicationTypeList><PublicationType>Journal Article</PublicationType></PublicationTypeList>
      </Article>
      <MeshHeadingList><MeshHeading><DescriptorName>Saccharomyces cerevisiae</DescriptorName></MeshHeading></MeshHeadingList>
    </MedlineCitation>
  </PubmedArticle>
  <PubmedArticle>
    <MedlineCitation>
      <PMID Version="1">99000002</PMID>
      <Article>
        <Journal><JournalIssue><PubDate><Year>2017</Year></PubDate></JournalIssue><Title>Made-up Journal of Metabolism</Title></Journal>
        <ArticleTitle>Glucose 6-phosphate releases hexokinase from mitochondria.</ArticleTitle>
        <Abstract>
          <AbstractText>We perfused rat hearts in an imagined experiment. Glucose 6-phosphate inhibits hexokinase and displaces it from the mitochondrial outer membrane. Bound hexokinase consumed ATP that had just left the mitochondria. Insulin increased the binding of hexokinase to VDAC1.</AbstractText>
        </Abstract>
        <PublicationTypeList><PublicationType>Journal Article</PublicationType></PublicationTypeList>
      </Article>
      <MeshHeadingList><MeshHeading><DescriptorName>Rats</DescriptorName></MeshHeading></MeshHeadingList>
    </MedlineCitation>
  </PubmedArticle>
  <PubmedArticle>
    <MedlineCitation>
      <PMID Version="1">99000003</PMID>
      <Article>
        <Journal><JournalIssue><PubDate><Year>2018</Year></PubDate></JournalIssue><Title>Made-up Plant Biochemistry</Title></Journal>
        <ArticleTitle>Protein kinase C inhibits acetyl-CoA carboxylase in an invented plastid extract.</ArticleTitle>
        <Abstract>
          <AbstractText>Fatty acid synthesis begins in the chloroplast stroma, where acetyl-CoA carboxylase converts acetyl-CoA to malonyl-CoA. PKC inhibited acetyl-CoA carboxylase from <i>Arabidopsis thaliana</i> leaves within minutes. Citrate did not activate acetyl-CoA carboxylase in <i>A. thaliana</i>.</AbstractText>
        </Abstract>
        <PublicationTypeList><PublicationType>Journal Article</PublicationType></PublicationTypeList>
      </Article>
      <MeshHeadingList><MeshHeading><DescriptorName>Arabidopsis</DescriptorName></MeshHeading></MeshHeadingList>
    </MedlineCitation>
  </PubmedArticle>
  <PubmedArticle>
    <MedlineCitation>
      <PMID Version="1">99000004</PMID>
      <Article>
        <Journal><JournalIssue><PubDate><Year>2019</Year></PubDate></JournalIssue><Title>Made-up Journal of Metabolism</Title></Journal>
        <ArticleTitle>AMPK and lipid synthesis in the livers of imaginary mice.</ArticleTitle>
        <Abstract>
          <AbstractText>AMP activates AMPK when ATP runs low. AMPK phosphorylates acetyl-CoA carboxylase and thereby lowers malonyl-CoA. PKC also inhibited acetyl-CoA carboxylase, but only at high doses. Metformin (50 mg/kg i.v.) stimulated AMPK in all mice.</AbstractText>
        </Abstract>
        <PublicationTypeList><PublicationType>Journal Article</PublicationType></PublicationTypeList>
      </Article>
      <MeshHeadingList><MeshHeading><DescriptorName>Mice</DescriptorName></MeshHeading></MeshHeadingList>
    </MedlineCitation>
  </PubmedArticle>
  <PubmedArticle>
    <MedlineCitation>
      <PMID Version="1">99000005</PMID>
      <Article>
        <Journal><JournalIssue><PubDate><Year>2019</Year></PubDate></JournalIssue><Title>Made-up Plant Biochemistry</Title></Journal>
        <ArticleTitle>Trehalose protects fictitious rice seedlings from drought.</ArticleTitle>
        <Abstract>
          <AbstractText>Abscisic acid induced the accumulation of trehalose in <i>Oryza sativa</i>. Trehalose 6-phosphate inhibited hexokinase in root extracts. Sucrose, glucose and fructose were measured by chromatography. Sucrose is transported into the vacuole at night.</AbstractText>
        </Abstract>
        <PublicationTypeList><PublicationType>Journal Article</PublicationType></PublicationTypeList>
      </Article>
      <MeshHeadingList><MeshHeading><DescriptorName>Oryza</DescriptorName></MeshHeading></MeshHeadingList>
    </MedlineCitation>
  </PubmedArticle>
  <PubmedArticle>
    <MedlineCitation>
      <PMID Version="1">99000006</PMID>
      <Article>
        <Journal><JournalIssue><PubDate><Year>2020</Year></PubDate></JournalIssue><Title>Made-up Letters in Cell Signalling</Title></Journal>
        <ArticleTitle>MDM2 keeps p53 in check in a made-up cell line.</ArticleTitle>
        <Abstract>
          <AbstractText>MDM2 binds p53 in the nucleus and marks it for degradation. After irradiation, ATM phosphorylates p53. p53 then induces MDM2, which closes the loop. In human cells p53 may also repress hexokinase.</AbstractText>
        </Abstract>
        <PublicationTypeList><PublicationType>Journal Article</PublicationType></PublicationTypeList>
      </Article>
      <MeshHeadingList><MeshHeading><DescriptorName>Humans</DescriptorName></MeshHeading></MeshHeadingList>
    </MedlineCitation>
  </PubmedArticle>
  <PubmedArticle>
    <MedlineCitation>
      <PMID Version="1">99000007</PMID>
      <Article>
        <Journal><JournalIssue><PubDate><Year>2020</Year></PubDate></JournalIssue><Title>Made-up Plant Biochemistry</Title></Journal>
        <ArticleTitle>ATP synthesis at the thylakoid membrane of imaginary spinach.</ArticleTitle>
        <Abstract>
          <AbstractText>ATP synthase forms ATP from ADP at the thylakoid membrane. Thioredoxin activates ATP synthase in the light. A chloroplast hexokinase of spinach was stimulated by ATP, although nuclear magnetic resonance showed little free glucose.</AbstractText>
        </Abstract>
        <PublicationTypeList><PublicationType>Journal Article</PublicationType></PublicationTypeList>
      </Article>
      <MeshHeadingList><MeshHeading><DescriptorName>Spinacia oleracea</DescriptorName></MeshHeading></MeshHeadingList>
    </MedlineCitation>
  </PubmedArticle>
</PubmedArticleSet>
