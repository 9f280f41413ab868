using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Text;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

/// <summary>
/// An MSBuild task, compiled by Libtorch.targets against .NET Standard 2.0. It sets VER_FLG_WEAK on one entry of a 64-bit
/// little-endian ELF library's .gnu.version_r section, so that the loader goes on when libstdc++ lacks that version.
/// </summary>
public sealed class WeakenVersionNeed : Task
{
    private const uint VersionNeedSection = 0x6FFFFFFE;
    private const byte WeakFlag = 2;

    [Required]
    public string Folder { get; set; }

    [Required]
    public string Library { get; set; }

    [Required]
    public string Version { get; set; }

    [Required]
    public string When { get; set; }

    public override bool Execute()
    {
        if (When != "always" && !ThisMachineLacksVersion())
        {
            return true;
        }

        // A portable build keeps native libraries under runtimes/, and a build for one platform beside the program.
        string[] places = { Path.Combine(Folder, "runtimes", "linux-x64", "native", Library), Path.Combine(Folder, Library) };
        foreach (string path in places.Where(File.Exists))
        {
            byte[] elf = File.ReadAllBytes(path);
            foreach (int flags in FlagOffsets(elf).Where(offset => (elf[offset] & WeakFlag) == 0))
            {
                elf[flags] |= WeakFlag;
                Replace(path, elf);
                Log.LogMessage(MessageImportance.Normal, "Made the need for {0} weak in {1}.", Version, path);
            }
        }

        return true;
    }

    /// <summary>The .NET runtime itself links libstdc++, so the one mapped into this process is the one the program will get.</summary>
    private bool ThisMachineLacksVersion()
    {
        const string Maps = "/proc/self/maps";
        if (!File.Exists(Maps))
        {
            return false;
        }

        string mapping = File.ReadLines(Maps).FirstOrDefault(line => line.Contains("/libstdc++.so"));
        string path = mapping?.Substring(mapping.IndexOf('/'));
        return !File.Exists(path) || !Encoding.ASCII.GetString(File.ReadAllBytes(path)).Contains(Version + "\0");
    }

    /// <summary>Where vna_flags lies in each Elf64_Vernaux that names the version.</summary>
    private IEnumerable<int> FlagOffsets(byte[] elf)
    {
        int Word(int offset) => BitConverter.ToInt32(elf, offset);
        int Half(int offset) => BitConverter.ToUInt16(elf, offset);
        int Section(int index) => Word(0x28) + (index * Half(0x3A));

        foreach (int section in Enumerable.Range(0, Half(0x3C)).Select(Section).Where(header => Word(header + 4) == VersionNeedSection))
        {
            int strings = Word(Section(Word(section + 0x28)) + 0x18);
            for (int need = Word(section + 0x18), needs = Word(section + 0x2C); needs > 0; needs--, need += Word(need + 12))
            {
                for (int entry = need + Word(need + 8), entries = Half(need + 2); entries > 0; entries--, entry += Word(entry + 12))
                {
                    if (Encoding.ASCII.GetString(elf, strings + Word(entry + 8), Version.Length + 1) == Version + "\0")
                    {
                        yield return entry + 4;
                    }
                }
            }
        }
    }

    /// <summary>
    /// A new file, since the old may be a link into the package cache; with the old time, or each build would copy it again.
    /// </summary>
    private static void Replace(string path, byte[] bytes)
    {
        string temporary = path + ".tmp";
        File.WriteAllBytes(temporary, bytes);
        File.SetLastWriteTimeUtc(temporary, File.GetLastWriteTimeUtc(path));
        File.Replace(temporary, path, null);
    }
}
