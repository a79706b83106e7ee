<?xml version="1.0" encoding="utf-8"?>
<!-- Made up for PathBinder's example. None of these papers, journals, PMIDs or findings is real. -->
<PubmedArticleSet>
  <PubmedArticle>
    <MedlineCitation>
      <PMID Version="1">99000012</PMID>
      <Article>
        <Journal><JournalIssue><PubDate><Year>2023</Year></PubDate></JournalIssue><Title>Made-up Journal of Metabolism</Title></Journal>
        <ArticleTitle>Caffeine activates hexokinase: an invented claim.</ArticleTitle>
        <Abstract>
          <AbstractText>Caffeine doubled the affinity of hexokinase for ATP in human red cells. The effect needed no glucose.</AbstractText>
        </Abstract>
        <PublicationTypeList><PublicationType>Retracted Publication</PublicationType></PublicationTypeList>
      </Article>
      <MeshHeadingList><MeshHeading><DescriptorName>Humans</DescriptorName></MeshHeading></MeshHeadingList>
    </MedlineCitation>
  </PubmedArticle>
  <PubmedArticle>
    <MedlineCitation>
      <PMID Version="1">99000014</PMID>
      <Article>
        <Journal><JournalIssue><PubDate><Year>2024</Year></PubDate></JournalIssue><Title>Made-up Journal of Metabolism</Title></Journal>
        <ArticleTitle>Tumour cells of an imagined cohort depend on hexokinase.</ArticleTitle>
        <Abstract>
          <AbstractText Label="BACKGROUND">Tumours spend much of their ATP on growth.</AbstractText>
          <AbstractText Label="RESULTS">2-Deoxyglucose inhibited hexokinase and depleted ATP in samples from 12 made-up patients. Akt recruited hexokinase to the mitochondria. Lactate and pyruvate were unchanged.</AbstractText>
        </Abstract>
        <PublicationTypeList><PublicationType>Journal Article</PublicationType></PublicationTypeList>
      </Article>
      <MeshHeadingList><MeshHeading><DescriptorName>Humans</DescriptorName></MeshHeading></MeshHeadingList>
    </MedlineCitation>
  </PubmedArticle>
  <PubmedArticle>
    <MedlineCitation>
      <PMID Version="1">99000015</PMID>
      <Article>
        <Journal><JournalIssue><PubDate><Year>2025</Year></PubDate></JournalIssue><Title>Made-up Plant Biochemistry</Title></Journal>
        <ArticleTitle>Nitric oxide slows glycolysis in fictitious wheat roots.</ArticleTitle>
        <Abstract>
          <AbstractText>Nitric oxide (NO) inhibits aconitase in the mitochondria of <i>Triticum aestivum</i>. NO may lower ATP by inhibiting hexokinase. No effect was seen in leaves. H<sub>2</sub>O<sub>2</sub> was removed by catalase in the peroxisome.</AbstractText>
        </Abstract>
        <PublicationTypeList><PublicationType>Journal Article</PublicationType></PublicationTypeList>
      </Article>
      <MeshHeadingList><MeshHeading><DescriptorName>Triticum</DescriptorName></MeshHeading></MeshHeadingList>
    </MedlineCitation>
  </PubmedArticle>
  <DeleteCitation><PMID Version="1">99000013</PMID></DeleteCitation>
</PubmedArticleSet>
