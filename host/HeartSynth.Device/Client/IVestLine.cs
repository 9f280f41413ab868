namespace HeartSynth.Device;

/// <summary>The host's end of the cable. Failures throw <see cref="VestException"/>.</summary>
internal interface IVestLine : IDisposable
{
    string Name { get; }

    /// <summary>The clock that timeouts run on. A virtual vest's is simulated, so waiting for it costs nothing.</summary>
    long NowMs { get; }

    void Write(byte[] bytes);

    /// <summary>Returns as soon as any bytes have come, or 0 after the timeout.</summary>
    int Read(byte[] buffer, int timeoutMs);
}
