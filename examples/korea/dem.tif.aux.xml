<PAMDataset>
  <PAMRasterBand band="1">
    <Metadata>
      <MDI key="STATISTICS_MINIMUM">18.89999961853</MDI>
      <MDI key="STATISTICS_MAXIMUM">80</MDI>
      <MDI key="STATISTICS_MEAN">43.28683948611</MDI>
      <MDI key="STATISTICS_STDDEV">15.489140084469</MDI>
      <MDI key="STATISTICS_VALID_PERCENT">100</MDI>
    </Metadata>
  </PAMRasterBand>
</PAMDataset>
