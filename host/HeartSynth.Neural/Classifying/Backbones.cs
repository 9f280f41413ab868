using HeartSynth.Neural.Libtorch;
using TorchSharp.Modules;
using static TorchSharp.torch;

namespace HeartSynth.Neural.Classifying;

/// <summary>Residual networks from an image to one logit.</summary>
internal static class Backbones
{
    /// <summary>Pools over time only: a murmur may come at any moment of a fragment, but its pitch matters.</summary>
    public static Sequential Small(int rows)
    {
        int remaining = (rows + 7) / 8;
        return nn.Sequential(
            nn.Conv2d(1, 16, 5, stride: 2, padding: 2, bias: false), nn.BatchNorm2d(16), nn.ReLU(),
            new Block(16, 32, stride: 2), new Block(32, 48, stride: 2), new Block(48, 48, stride: 1, timeDilation: 2),
            nn.AdaptiveAvgPool2d([remaining, 1]), nn.Flatten(), nn.Dropout(0.2), nn.Linear(48 * remaining, 1));
    }

    /// <summary>
    /// With torchvision's names, so that its weights load. TorchVision's own cannot run beside other threads: see <see cref="Sums"/>.
    /// </summary>
    public static Sequential ResNet18() => nn.Sequential(
        ("conv1", nn.Conv2d(3, 64, 7, stride: 2, padding: 3, bias: false)),
        ("bn1", nn.BatchNorm2d(64)),
        ("relu", nn.ReLU()),
        ("maxpool", nn.MaxPool2d(3, stride: 2, padding: 1)),
        ("layer1", Stage(64, 64, stride: 1)),
        ("layer2", Stage(64, 128, stride: 2)),
        ("layer3", Stage(128, 256, stride: 2)),
        ("layer4", Stage(256, 512, stride: 2)),
        ("avgpool", nn.AdaptiveAvgPool2d([1, 1])),
        ("flatten", nn.Flatten()),
        ("fc", nn.Linear(512, 1)));

    private static Sequential Stage(int inputs, int outputs, int stride) =>
        nn.Sequential(new Block(inputs, outputs, stride), new Block(outputs, outputs, stride: 1));

    private sealed class Block : nn.Module<Tensor, Tensor>
    {
        private readonly nn.Module<Tensor, Tensor>[] _main;
        private readonly nn.Module<Tensor, Tensor> _shortcut;

        public Block(int inputs, int outputs, int stride, int timeDilation = 1)
            : base(nameof(Block))
        {
            _main =
            [
                Named("conv1", nn.Conv2d(inputs, outputs, 3, stride, padding: 1, bias: false)),
                Named("bn1", nn.BatchNorm2d(outputs)),
                Named("relu", nn.ReLU()),
                Named("conv2", nn.Conv2d(outputs, outputs, (3, 3), padding: (1, timeDilation), dilation: (1, timeDilation), bias: false)),
                Named("bn2", nn.BatchNorm2d(outputs)),
            ];
            _shortcut = Named(
                "downsample",
                stride == 1 ? nn.Identity() : nn.Sequential(nn.Conv2d(inputs, outputs, 1, stride, bias: false), nn.BatchNorm2d(outputs)));
        }

        public override Tensor forward(Tensor input)
        {
            using var scope = NewDisposeScope();
            return _main.Aggregate(input, (flow, layer) => layer.call(flow)).Plus(_shortcut.call(input)).relu().MoveToOuterDisposeScope();
        }

        private nn.Module<Tensor, Tensor> Named(string name, nn.Module<Tensor, Tensor> layer)
        {
            register_module(name, layer);
            return layer;
        }
    }
}
