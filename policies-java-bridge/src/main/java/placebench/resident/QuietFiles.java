package placebench.resident;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFs;
import org.apache.hadoop.fs.DelegateToFileSystem;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FsConstants;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/**
 * The local file system, without a process for each file. Lacking its native library, Hadoop runs
 * chmod, ls and readlink, which for a resident task would cost more than its work.
 */
public final class QuietFiles extends LocalFileSystem {
  public QuietFiles() {
    super(new Raw());
  }

  static void use(Configuration conf) {
    conf.set("fs.file.impl", QuietFiles.class.getName());
    conf.set("fs.AbstractFileSystem.file.impl", ForContexts.class.getName());
  }

  /** The same, for Hadoop's other file API, which the NodeManager uses. */
  public static final class ForContexts extends ChecksumFs {
    ForContexts(URI unused, Configuration conf) throws IOException, URISyntaxException {
      super(
          new DelegateToFileSystem(FsConstants.LOCAL_FS_URI, new Raw(), conf, "file", false) {
            @Override
            public int getUriDefaultPort() {
              return -1;
            }

            @Override
            public boolean isValidName(String name) {
              return true;
            }
          });
    }
  }

  private static final class Raw extends RawLocalFileSystem {
    @Override
    public void setPermission(Path path, FsPermission permission) throws IOException {
      Files.setAttribute(pathToFile(path).toPath(), "unix:mode", (int) permission.toShort());
    }

    @Override
    public FileStatus getFileStatus(Path path) throws IOException {
      FileStatus lazy = super.getFileStatus(path);
      Map<String, Object> unix;
      try {
        unix = Files.readAttributes(pathToFile(path).toPath(), "unix:mode,owner,group");
      } catch (NoSuchFileException e) {
        throw new FileNotFoundException(path + " does not exist");
      }
      return new FileStatus(
          lazy.getLen(),
          lazy.isDirectory(),
          lazy.getReplication(),
          lazy.getBlockSize(),
          lazy.getModificationTime(),
          lazy.getAccessTime(),
          new FsPermission((short) ((Integer) unix.get("mode") & 01777)),
          unix.get("owner").toString(),
          unix.get("group").toString(),
          lazy.getPath());
    }

    @Override
    public FileStatus getFileLinkStatus(Path path) throws IOException {
      return Files.isSymbolicLink(pathToFile(path).toPath())
          ? super.getFileLinkStatus(path)
          : getFileStatus(path);
    }
  }
}
