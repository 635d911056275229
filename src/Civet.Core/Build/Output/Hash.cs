using System.Security.Cryptography;
using System.Text;

namespace Civet.Core.Build;

internal static class Hash
{
    public static string Of(byte[] bytes)
    {
#if NET
        return Convert.ToBase64String(SHA256.HashData(bytes));
#else
        using var sha = SHA256.Create();
        return Convert.ToBase64String(sha.ComputeHash(bytes));
#endif
    }

    /// <summary>The start of a hash, in characters that any file name or URL can hold.</summary>
    public static string ToName(string hash) => string.Concat(hash.Where(char.IsLetterOrDigit).Take(12));

    public static string Of(params string?[] parts) => Of(Encoding.UTF8.GetBytes(string.Join("\0", parts)));
}
