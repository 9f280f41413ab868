using HeartSynth.Signals;
using static TorchSharp.torch;

namespace HeartSynth.Neural.Classifying;

/// <summary>From fragments [batch, frequency, frame] to each one's log odds of being abnormal.</summary>
internal sealed class SpectrogramCnn : nn.Module<Tensor, Tensor>
{
    /// <summary>The name of its weights in a checkpoint.</summary>
    public const string Part = "network";

    private const int FragmentsAtOnce = 128;

    private readonly CnnArchitecture _design;
    private readonly nn.Module<Tensor, Tensor> _backbone;

    public SpectrogramCnn(CnnArchitecture design)
        : base(nameof(SpectrogramCnn))
    {
        _design = design;
        _backbone = design.Backbone == Backbone.ResNet18 ? Backbones.ResNet18() : Backbones.Small(SoundImage.RowCount(design));
        register_module("backbone", _backbone);
    }

    public override Tensor forward(Tensor input)
    {
        using var scope = NewDisposeScope();
        Tensor images = input.unsqueeze(1).expand(-1, _design.Backbone == Backbone.ResNet18 ? 3 : 1, -1, -1);
        return _backbone.call(images).flatten().MoveToOuterDisposeScope();
    }

    /// <summary>Takes all but the last layer from torchvision's ResNet-18, saved in TorchSharp's format.</summary>
    public void LoadImageNet(string path)
    {
        using var reader = new BinaryReader(new MemoryStream(InputFile.ReadBytes(path, "ResNet-18's weights", maxMegabytes: 256)));
        try
        {
            _backbone.load(reader, strict: true, skip: ["fc.weight", "fc.bias"]);
        }
        catch (Exception error)
        {
            // TorchSharp reports a wrong name, count or shape with half a dozen types of exception.
            throw new InputException(path, "does not hold ResNet-18's weights in TorchSharp's format", error);
        }
    }

    /// <summary>From 0 to 1: the mean log odds of half-overlapping fragments, as a probability. Needs evaluation mode.</summary>
    public double Score(SoundImage image, Device device)
    {
        int frames = _design.FragmentFrames;
        int last = Math.Max(0, image.FrameCount - frames);
        int count = 1 + (((2 * last) + frames - 1) / frames);
        double sum = 0;
        foreach (int[] starts in Enumerable.Range(0, count).Select(i => (int)((long)i * last / Math.Max(1, count - 1)))
            .Chunk(FragmentsAtOnce))
        {
            var pixels = new float[starts.Length * image.Rows.Length * frames];
            int offset = 0;
            foreach ((int start, float[] row) in starts.SelectMany(start => image.Rows.Select(row => (start, row))))
            {
                row.AsSpan(start, Math.Min(frames, row.Length)).CopyTo(pixels.AsSpan(offset));
                offset += frames;
            }

            using var scope = NewDisposeScope();
            using var inference = no_grad();
            sum += call(tensor(pixels, [starts.Length, image.Rows.Length, frames], device: device)).sum().item<float>();
        }

        return 1 / (1 + Math.Exp(-sum / count));
    }
}
