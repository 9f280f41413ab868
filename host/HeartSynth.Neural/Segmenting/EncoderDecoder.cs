using HeartSynth.Neural.Libtorch;
using TorchSharp.Modules;
using static TorchSharp.torch;

namespace HeartSynth.Neural.Segmenting;

/// <summary>Escobar's figure 2.12: from [batch, channel, frame] to logits [batch, class, frame].</summary>
internal sealed class EncoderDecoder : nn.Module<Tensor, Tensor>
{
    /// <summary>The name of its weights in a checkpoint.</summary>
    public const string Part = "network";

    private readonly ModuleList<Sequential> _encoder;
    private readonly ModuleList<Sequential> _decoder;
    private readonly Conv1d _classes;
    private readonly bool _skips;

    public EncoderDecoder(SegmenterArchitecture design)
        : base(nameof(EncoderDecoder))
    {
        using var scope = NewDisposeScope();
        _skips = design.Skips;
        _encoder = [.. design.Blocks.Select((count, block) => Block(design, block == 0 ? design.Channels : design.Filters, count))];
        _decoder = [.. design.Blocks.Reverse().Select(count => Block(design, design.Filters, count))];
        _classes = nn.Conv1d(design.Filters, design.Classes, 1);
        register_module("encoder", _encoder);
        register_module("decoder", _decoder);
        register_module("classes", _classes);
    }

    public override Tensor forward(Tensor input)
    {
        using var scope = NewDisposeScope();
        var details = new Stack<Tensor>();
        Tensor flow = input;
        foreach (Sequential block in _encoder)
        {
            details.Push(block.call(flow));
            flow = nn.functional.max_pool1d(details.Peek(), 2);
        }

        foreach (Sequential block in _decoder)
        {
            flow = stack([flow, flow], dim: -1).flatten(2);
            flow = block.call(_skips ? flow.Plus(details.Pop()) : flow);
        }

        return _classes.call(flow).MoveToOuterDisposeScope();
    }

    private static Sequential Block(SegmenterArchitecture design, int channels, int convolutions)
    {
        var layers = new List<nn.Module<Tensor, Tensor>>();
        for (int i = 0; i < convolutions; i++)
        {
            if (design.KernelFrames % 2 == 0)
            {
                layers.Add(nn.ConstantPad1d((0, 1), 0));
            }

            Conv1d convolution =
                nn.Conv1d(i == 0 ? channels : design.Filters, design.Filters, design.KernelFrames, 1, (design.KernelFrames - 1) / 2);
            nn.init.kaiming_normal_(convolution.weight!);
            layers.AddRange([convolution, nn.BatchNorm1d(design.Filters), nn.ReLU()]);
        }

        return nn.Sequential(layers);
    }
}
