using HeartSynth.Firmware.Boards;

namespace HeartSynth.Device.Virtual;

/// <summary>
/// Flash that outlives the process, in a subfolder of its own so that it replaces no one's files. One vest has it at a time.
/// </summary>
internal sealed class FolderFlash : IFlash, IDisposable
{
    public const string Subfolder = "vest-flash";

    private readonly string _folder;
    private readonly FileStream _claim;

    public FolderFlash(string stateFolder)
    {
        _folder = Path.Combine(stateFolder, Subfolder);
        string claim = PathOf(".lock");
        try
        {
            Directory.CreateDirectory(_folder);
            _claim = new FileStream(claim, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException error) when (File.Exists(claim))
        {
            throw new VestException(VestFault.PortBusy,
                $"Another virtual vest is using {stateFolder}. Stop it, or reach it by the port that it printed.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string cause = File.Exists(stateFolder) ? "it is a file" : error.Message.TrimEnd('.');
            throw new VestException(VestFault.Other, $"{stateFolder} cannot hold the virtual vest's flash: {cause}.", error);
        }
    }

    public byte[]? Read(string name) => File.Exists(PathOf(name)) ? File.ReadAllBytes(PathOf(name)) : null;

    // Not atomic, and it need not be: killing the process is a power cut, which the firmware recovers from.
    public void Write(string name, byte[] bytes) => File.WriteAllBytes(PathOf(name), bytes);

    public void Delete(string name) => File.Delete(PathOf(name));

    public void Dispose() => _claim.Dispose();

    private string PathOf(string name) => Path.Combine(_folder, name);
}
