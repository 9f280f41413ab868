using TorchSharp;

namespace HeartSynth.Neural.Libtorch;

/// <summary>
/// TorchSharp 0.107 wraps each number in a temporary <see cref="Scalar"/>, even the hidden factor of 1 in <c>a + b</c>, and does not
/// keep it alive through the native call. A collection started by another thread can then free it: a crash, or a wrong sum.
/// Training runs on one thread and is safe. A network that runs beside other threads must keep its scalars, as this does.
/// </summary>
internal static class Sums
{
    private static readonly Scalar One = 1;

    public static torch.Tensor Plus(this torch.Tensor left, torch.Tensor right) => left.add(right, One);
}
