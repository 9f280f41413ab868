using System.CommandLine;
using HeartSynth.Cli.Common;
using HeartSynth.Core;
using HeartSynth.Lab.Training;
using HeartSynth.Neural.Classifying;
using HeartSynth.Neural.Training;

namespace HeartSynth.Lab.Screening;

internal static class TrainCnnCommand
{
    public static Command Create()
    {
        var ecg = new Option<bool>("--ecg") { Description = "Learn from the ECG as well. Every recording then needs one." };
        Option<string?> imageNet = new Option<string?>("--imagenet")
        {
            Description = "With --preset paper: start from torchvision's ResNet-18 weights, in TorchSharp's format.",
            HelpName = "FILE",
        }.NotEmpty();
        return TrainOptions.CreateCommand(
            CnnArchitecture.Model,
            "The spectrogram CNN that gives a second opinion. It learns from rows labelled normal or abnormal.",
            [ecg, imageNet],
            (parsed, run) => Train(run, CnnArchitecture.Of(run.Preset, parsed.GetValue(ecg)), parsed.GetValue(imageNet)));
    }

    private static void Train(TrainRun run, CnnArchitecture design, string? imageNetPath)
    {
        if (imageNetPath is not null)
        {
            run.Guard(design.Backbone == Backbone.ResNet18
                ? new InputGuard([imageNetPath])
                : throw new UsageException("--imagenet needs --preset paper: the cpu preset's network is not ResNet-18."));
        }

        List<CnnExample> examples =
            run.Load<CnnExample>(
                ClearLabels.Of(run.Rows), Capture.SampleRateHz, (row, recording) => [CnnExample.Of(row, recording, design)]);
        int abnormal = examples.Count(example => example.IsAbnormal);
        if (abnormal == 0 || abnormal == examples.Count)
        {
            throw new InvalidOperationException(
                $"The CNN needs recordings of both labels, and has {examples.Count - abnormal} normal and {abnormal} abnormal.");
        }

        run.Train(
            CnnTrainee.Length(run.Preset, examples, design),
            () => new CnnTrainee(design, run.Preset, examples, run.Device, imageNetPath),
            imageNetPath);
    }
}
