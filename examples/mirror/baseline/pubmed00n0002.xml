<?xml version="1.0" encoding="utf-8"?>
<!-- Made up for PathBinder's example. None of these papers, journals, PMIDs or findings is real. -->
<PubmedArticleSet>
  <PubmedArticle>
    <MedlineCitation>
      <PMID Version="1">99000008</PMID>
      <Article>
        <Journal><JournalIssue><PubDate><Year>2021</Year></PubDate></JournalIssue><Title>Made-up Letters in Cell Signalling</Title></Journal>
        <ArticleTitle>TNF-α signals through NF-κB in invented macrophages.</ArticleTitle>
        <Abstract>
          <AbstractText>Tumor necrosis factor alpha (TNF-α) activates NF-κB, which moves to the nucleus. NF-κB induces IL-6 within an hour. Dexamethasone suppressed the TNF-α-induced release of IL6. ERK1/2 was not activated by dexamethasone.</AbstractText>
        </Abstract>
        <PublicationTypeList><PublicationType>Journal Article</PublicationType></PublicationTypeList>
      </Article>
      <MeshHeadingList><MeshHeading><DescriptorName>Mice</DescriptorName></MeshHeading></MeshHeadingList>
    </MedlineCitation>
  </PubmedArticle>
  <PubmedArticle>
    <MedlineCitation>
      <PMID Version="1">99000009</PMID>
      <Article>
        <Journal><JournalIssue><PubDate><Year>2021</Year></PubDate></JournalIssue><Title>Made-up Journal of Metabolism</Title></Journal>
        <ArticleTitle>Feedback control of glycolysis in a fictitious strain of <i>Escherichia coli</i>.</ArticleTitle>
        <Abstract>
          <AbstractText>ATP inhibits phosphofructokinase, whereas ADP activates it. Phosphoenolpyruvate also inhibited phosphofructokinase in <i>E. coli</i>. Pyruvate kinase converts phosphoenolpyruvate to pyruvate and yields ATP.</AbstractText>
        </Abstract>
        <PublicationTypeList><PublicationType>Journal Article</PublicationType></PublicationTypeList>
      </Article>
      <MeshHeadingList><MeshHeading><DescriptorName>Escherichia coli</DescriptorName></MeshHeading></MeshHeadingList>
    </MedlineCitation>
  </PubmedArticle>
  <PubmedArticle>
    <MedlineCitation>
      <PMID Version="1">99000010</PMID>
      <Article>
        <Journal><JournalIssue><PubDate><Year>2022</Year></PubDate></JournalIssue><Title>Made-up Plant Biochemistry</Title></Journal>
        <ArticleTitle>A sugar sensor in made-up maize.</ArticleTitle>
        <Abstract>
          <AbstractText>Hexokinase senses glucose in the nucleus of <i>Zea mays</i> cells. ATP was not required for the binding of glucose to hexokinase. Mannoheptulose blocked hexokinase and relieved the repression of Rubisco.</AbstractText>
        </Abstract>
        <PublicationTypeList><PublicationType>Journal Article</PublicationType></PublicationTypeList>
      </Article>
      <MeshHeadingList><MeshHeading><DescriptorName>Zea mays</DescriptorName></MeshHeading></MeshHeadingList>
    </MedlineCitation>
  </PubmedArticle>
  <PubmedArticle>
    <MedlineCitation>
      <PMID Version="1">99000011</PMID>
      <Article>
        <Journal><JournalIssue><PubDate><Year>2022</Year></PubDate></JournalIssue><Title>Made-up Letters in Cell Signalling</Title></Journal>
        <ArticleTitle>Insulin moves GLUT4 to the surface of imaginary fat cells.</ArticleTitle>
        <Abstract>
          <AbstractText>Insulin activates Akt through PI3K. Akt promotes the transport of GLUT4 to the plasma membrane. GLUT4 transports glucose, which hexokinase then traps at the cost of one ATP. Wortmannin inhibited PI3K completely.</AbstractText>
        </Abstract>
        <PublicationTypeList><PublicationType>Journal Article</PublicationType></PublicationTypeList>
      </Article>
      <MeshHeadingList><MeshHeading><DescriptorName>Humans</DescriptorName></MeshHeading></MeshHeadingList>
    </MedlineCitation>
  </PubmedArticle>
  <PubmedArticle>
    <MedlineCitation>
      <PMID Version="1">99000012</PMID>
      <Article>
        <Journal><JournalIssue><PubDate><Year>2023</Year></PubDate></JournalIssue><Title>Made-up Journal of Metabolism</Title></Journal>
        <ArticleTitle>Caffeine activates hexokinase: an invented claim.</ArticleTitle>
        <Abstract>
          <AbstractText>Caffeine doubled the affinity of hexokinase for ATP in human red cells. The effect needed no glucose.</AbstractText>
        </Abstract>
        <PublicationTypeList><PublicationType>Journal Article</PublicationType></PublicationTypeList>
      </Article>
      <MeshHeadingList><MeshHeading><DescriptorName>Humans</DescriptorName></MeshHeading></MeshHeadingList>
    </MedlineCitation>
  </PubmedArticle>
  <PubmedArticle>
    <MedlineCitation>
      <PMID Version="1">99000013</PMID>
      <Article>
        <Journal><JournalIssue><PubDate><Year>2023</Year></PubDate></JournalIssue><Title>Made-up Journal of Metabolism</Title></Journal>
        <ArticleTitle>A made-up record that the update file deletes.</ArticleTitle>
        <Abstract>
          <AbstractText>Lactate binds hexokinase together with ATP.</AbstractText>
        </Abstract>
        <PublicationTypeList><PublicationType>Journal Article</PublicationType></PublicationTypeList>
      </Article>
    </MedlineCitation>
  </PubmedArticle>
</PubmedArticleSet>
