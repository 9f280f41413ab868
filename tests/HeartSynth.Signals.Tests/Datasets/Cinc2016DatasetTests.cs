namespace HeartSynth.Signals.Tests;

/// <summary>
/// The two .mat files were written by scipy.io.savemat, with and without compression, in the shape of the challenge's annotations.
/// Each holds: 201 S1, 401 systole, 801 (N, 1001 S2, 1201 N), 1401 diastole.
/// </summary>
public sealed class Cinc2016DatasetTests : FolderTest
{
    private const string Annotation = "annotations/hand_corrected/training-b_StateAns/b0001_StateAns.mat";

    public Cinc2016DatasetTests()
    {
        SaveWavs("training-b/b0001.wav");
        Save("training-b/REFERENCE.csv", "b0001,-1\r\n");
    }

    [Theory]
    [InlineData("states.mat")]
    [InlineData("states-compressed.mat")]
    public void Annotations_become_segment_files_with_noise_left_out(string fixture)
    {
        Save(Annotation, Fixture(fixture));

        ManifestRow row = Assert.Single(Import().Rows);

        Assert.Equal(PathOf("segments/b0001.tsv"), row.SegmentsPath);
        Assert.Equal(
            [(0.1, 0.2, HeartState.S1), (0.2, 0.4, HeartState.Systole), (0.7, 1, HeartState.Diastole)],
            Segments.Read(row.SegmentsPath)
                .Where(segment => segment.State != HeartState.Unannotated)
                .Select(segment => (segment.StartSeconds, segment.EndSeconds, segment.State)));
    }

    [Theory]
    [InlineData("b0001\t-1")]
    [InlineData("b0001;-1,00")]
    [InlineData("b0001,-1.00E+00")]
    public void Labels_are_read_as_a_spreadsheet_saves_them(string line)
    {
        Save("training-b/REFERENCE.csv", line);

        Assert.Equal(Label.Normal, Assert.Single(Import().Rows).Label);
    }

    [Fact]
    public void A_damaged_annotation_costs_only_its_segments() =>
        Property.Mutations([Fixture("states.mat"), Fixture("states-compressed.mat")], span: 1000).ForAll(150, file =>
        {
            Save(Annotation, file);

            Dataset dataset = Import();

            Assert.Equal(
                Assert.Single(dataset.Rows).SegmentsPath is null,
                dataset.Warnings.Any(warning => warning.Contains("b0001_StateAns.mat")));
        });

    [Fact]
    public void The_appendix_gives_patients_and_the_validation_folder_adds_nothing()
    {
        SaveWavs("training-a/a0001.wav", "training-e/e00001.wav", "validation/a0001.wav");
        Save("training-a/REFERENCE.csv", "a0001,1\na0002,1");
        Save("training-e/REFERENCE.csv", "e00001,-1");
        Save("validation/REFERENCE.csv", "a0001,1");
        Save("annotations/updated/training-a/REFERENCE_withSQI.csv", "a0001,1,0");
        Save("annotations/Online Appendix_training set.csv", """
            Challenge record name,Database,Original record name,Diagnosis,Subject ID,# Raw record
            a0001,training-a,C7S1,MVP,,
            b0001,training-b,x,Normal,12,
            e00001,training-e,y,Normal,,34
            """);

        Dataset dataset = Import();

        Assert.Equal(
            [
                ("training-a/a0001.wav", "a-C7MVP", "cinc-a", "poor"), ("training-b/b0001.wav", "b-12", "cinc-b", null),
                ("training-e/e00001.wav", "e-34", "cinc-e", null)
            ],
            dataset.Rows.Select(row => (Relative(row.Path), row.Patient, row.Source, row["quality"])));
        Assert.Equal("line 2: the recording a0002 is missing", Assert.Single(dataset.Problems).Cause);
        Assert.Empty(dataset.Warnings);
    }

    [CorpusFact]
    public void The_publishers_files_give_the_labels_of_the_corpus_and_a_warning_about_patients()
    {
        Dataset dataset = Cinc2016Dataset.Import(Corpus.PathOf("originals/cinc2016"), PathOf("segments"));

        Assert.Equal(
            Manifest.Read(Corpus.PathOf("cinc2016.csv")).Where(row => row.Name is "a0001" or "a0007" or "a0041").Select(Summary),
            dataset.Rows.Select(Summary));
        Assert.Contains("a patient of its own", Assert.Single(dataset.Warnings));

        static string Summary(ManifestRow row) => $"{Path.GetFileName(row.Path)} {row.Source} {row.Label}";
    }

    private static byte[] Fixture(string name) => File.ReadAllBytes(Repository.PathOf("tests/HeartSynth.Signals.Tests/Datasets/" + name));

    private Dataset Import() => Cinc2016Dataset.Import(Root, PathOf("segments"));
}
