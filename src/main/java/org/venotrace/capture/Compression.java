package org.venotrace.capture;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.XZInputStream;

/** The compressed forms of a capture, told by their first bytes. */
enum Compression {
  GZIP,
  XZ,
  ZSTD,
  BZIP2,
  LZ4;

  private static final int BUFFER_BYTES = 64 << 10;
  private static final int LZ4_MAGIC = 0x04224d18;
  private static final int SKIPPABLE_FRAME = 0x502a4d18;

  static @Nullable Compression of(byte[] head) {
    if (head.length < 4) {
      return null;
    }
    int magic = Bytes.i32(head, 0);
    if ((magic & 0xf0ffffff) == SKIPPABLE_FRAME) {
      return afterSkippableFrame(head);
    }
    if (magic >>> 8 == 0x1f8b08) {
      return GZIP;
    }
    if (magic >>> 8 == 0x425a68) {
      return BZIP2;
    }
    return switch (magic) {
      case 0xfd377a58 -> XZ;
      case 0x28b52ffd -> ZSTD;
      case LZ4_MAGIC -> LZ4;
      default -> null;
    };
  }

  /** Both zstd (RFC 8878, section 3.1.2) and lz4 have such frames, and zstd is the commoner. */
  private static Compression afterSkippableFrame(byte[] head) {
    long next = head.length < 8 ? head.length : 8 + Integer.toUnsignedLong(Bytes.i32Le(head, 4));
    return next + 4 <= head.length && Bytes.i32(head, (int) next) == LZ4_MAGIC ? LZ4 : ZSTD;
  }

  InputStream open(Peekable in) throws IOException {
    return this == GZIP ? new Gzip(in, BUFFER_BYTES) : Libraries.open(this, in);
  }

  /** The most to ask for at once: the bzip2 reader loses all of a call that fails. */
  int safeRead() {
    return this == BZIP2 ? 1 : Integer.MAX_VALUE;
  }

  /** A class of its own, so that these libraries are loaded only for a file that needs one. */
  private static final class Libraries {
    /** {@code xz -9} needs 65 MiB. */
    private static final int XZ_LIMIT_KIB = 128 << 10;

    static InputStream open(Compression compression, InputStream in) throws IOException {
      InputStream buffered = new BufferedInputStream(in, BUFFER_BYTES);
      return switch (compression) {
        case XZ -> new XZInputStream(buffered, XZ_LIMIT_KIB);
        case BZIP2 -> new BZip2CompressorInputStream(buffered, true);
        case LZ4 -> new FramedLZ4CompressorInputStream(buffered, true);
        default -> zstd(in);
      };
    }

    private static InputStream zstd(InputStream in) throws IOException {
      try {
        return new ZstdInputStreamNoFinalizer(in);
      } catch (LinkageError e) {
        throw new CaptureException(
            "the zstd library does not load on this system; pipe the file in with: zstd -dc FILE",
            e);
      }
    }
  }
}
