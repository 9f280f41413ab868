using HeartSynth.Neural.Checkpoints;
using HeartSynth.Neural.Training;
using HeartSynth.Signals;
using TorchSharp;

namespace HeartSynth.Lab.Tests.Training;

public sealed class TrainingLoopTests : LabTest
{
    private static readonly TrainingSettings Settings = new(Preset.Cpu, Steps: 30, BatchSize: 32, Seed: 1);
    private static readonly TrainingData NoData = TrainingData.Of([]);

    private string ResumePath => Folder.PathOf("toy.resume");

    [Fact]
    public void Two_networks_with_their_own_optimisers_learn_against_each_other()
    {
        Checkpoint result = new TrainingLoop(Settings with { Steps = 400 }, NoData).Run(() => new ToyGan(Cpu));

        Assert.InRange(result.Card.Fitted["mean"], 2.5, 3.5);
        Assert.Equal(["generator", "critic"], result.Card.Optimisers.Keys);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(17)]
    [InlineData(30)]
    public void A_stopped_run_resumes_to_the_bytes_of_an_unbroken_one(int stopAt)
    {
        StopAt(stopAt);
        var steps = new List<int>();

        byte[] resumed = BytesOf(new TrainingLoop(Settings, NoData) { ResumePath = ResumePath, OnProgress = (done, _) => steps.Add(done) });

        Assert.Equal(Enumerable.Range(stopAt, 31 - stopAt), steps);
        Assert.Equal(BytesOf(new TrainingLoop(Settings, NoData)), resumed);
    }

    [Fact]
    public void Another_seed_gives_other_weights()
    {
        double MeanFor(int seed) => new TrainingLoop(Settings with { Seed = seed }, NoData).Run(() => new ToyGan(Cpu)).Card.Fitted["mean"];

        Assert.NotEqual(MeanFor(1), MeanFor(2));
    }

    [Fact]
    public void Another_run_is_not_resumed_and_not_overwritten()
    {
        StopAt(5);
        byte[] saved = File.ReadAllBytes(ResumePath);
        var other = new TrainingLoop(Settings with { Seed = 2 }, TrainingData.Of(SavePatients(1))) { ResumePath = ResumePath };

        Assert.Contains("settings and data", Assert.Throws<InputException>(() => other.Run(() => new ToyGan(Cpu))).Message);
        Assert.Equal(saved, File.ReadAllBytes(ResumePath));
    }

    [Fact]
    public void A_loss_that_is_not_finite_stops_the_run_and_keeps_the_last_good_save()
    {
        var loop = new TrainingLoop(Settings, NoData) { ResumePath = ResumePath, SaveInterval = TimeSpan.Zero };

        var error = Assert.Throws<InvalidOperationException>(() => loop.Run(() => new ToyGan(Cpu) { PoisonedStep = 3 }));

        Assert.Contains("critic is NaN at step 4", error.Message);
        Assert.Equal(3, Checkpoint.Open(ResumePath).Card.StepsDone);
    }

    [Fact]
    public void Training_further_keeps_the_weights_and_remembers_the_earlier_patients()
    {
        ManifestRow[] rows = SavePatients(3);
        Checkpoint first = new TrainingLoop(Settings with { Steps = 200 }, TrainingData.Of([rows[0]])).Run(() => new ToyGan(Cpu));

        Checkpoint second =
            new TrainingLoop(Settings with { Steps = 1 }, TrainingData.Of([rows[1]])) { Start = first }.Run(() => new ToyGan(Cpu));

        Assert.Equal(first.Card.Fitted["mean"], second.Card.Fitted["mean"], tolerance: 0.1);
        Assert.Equal([rows[2]], second.Card.Data.Unseen(rows));
    }

    [Fact]
    public void No_tensor_outlives_its_step_or_its_run()
    {
        var live = new List<long>();
        var loop = new TrainingLoop(Settings, NoData)
        {
            ResumePath = ResumePath,
            SaveInterval = TimeSpan.Zero,
            OnProgress = (_, _) => live.Add(DisposeScopeManager.Statistics.TensorStatistics.ThreadTotalLiveCount),
        };

        Assert.Equal(0, TensorsLeftBy(() => StopAt(3)));
        Assert.Equal(0, TensorsLeftBy(() => loop.Run(() => new ToyGan(Cpu))));
        Assert.Single(live.Skip(1).Distinct());
        Assert.Equal(1, TensorsLeftBy(() => torch.zeros(1)));
    }

    [Theory]
    [InlineData("Cosine", 0, 0.01)]
    [InlineData("Cosine", 50, 1)]
    [InlineData("Cosine", 525, 0.5)]
    [InlineData("Cosine", 999, 0)]
    [InlineData("Triangular", 250, 1)]
    [InlineData("Triangular", 500, 0.01)]
    [InlineData("Constant", 999, 1)]
    public void The_rate_follows_its_schedule(string schedule, int step, double share) =>
        Assert.Equal(
            2 * share, new OptimiserSettings(2, Enum.Parse<Schedule>(schedule)) { Cycles = 2 }.RateAt(step, 1000), tolerance: 0.01);

    private void StopAt(int step)
    {
        using var stop = new CancellationTokenSource();
        var loop = new TrainingLoop(Settings, NoData)
        {
            ResumePath = ResumePath,
            OnProgress = (done, _) =>
            {
                if (done == step)
                {
                    stop.Cancel();
                }
            },
        };
        Assert.Throws<OperationCanceledException>(() => loop.Run(() => new ToyGan(Cpu), stop.Token));
    }

    private byte[] BytesOf(TrainingLoop loop)
    {
        loop.Run(() => new ToyGan(Cpu)).Save(Folder.PathOf("toy.hsm"));
        return File.ReadAllBytes(Folder.PathOf("toy.hsm"));
    }
}
