package placebench.adapter;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import placebench.agent.Failure;

/** Compiles one Java file to a jar, in memory. */
final class SourceCompiler {
  private SourceCompiler() {}

  /** Errors are javac's own, and call the source by the name {@code file}. */
  static byte[] compile(String file, byte[] source) throws IOException, Failure {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    if (javac == null) {
      throw new Failure("the node image has no Java compiler; use a base image with a JDK");
    }
    StringWriter errors = new StringWriter();
    List<String> flags = List.of("-g", "-proc:none", "-nowarn", "-Xmaxerrs", "10");
    try (Output output = new Output(javac.getStandardFileManager(null, null, null))) {
      List<Source> sources = List.of(new Source(file, new String(source, StandardCharsets.UTF_8)));
      if (!javac.getTask(errors, output, null, flags, null, sources).call()) {
        throw new Failure(errors.toString().strip());
      }
      return output.jar();
    }
  }

  private static URI inMemory(String path) {
    return Path.of("/", path).toUri();
  }

  private static final class Source extends SimpleJavaFileObject {
    private final String file;
    private final String text;

    Source(String file, String text) {
      super(inMemory(file.replaceAll("[^ -~]", "_")), Kind.SOURCE);
      this.file = file;
      // Some editors start a file with a byte order mark, which javac rejects.
      this.text = text.replaceFirst("^\\x{FEFF}", "");
    }

    @Override
    public String getName() {
      return file;
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
      return text;
    }

    /** A public class need not be named after its file, but the file is no module or package. */
    @Override
    public boolean isNameCompatible(String simpleName, Kind kind) {
      return kind == Kind.SOURCE && !simpleName.endsWith("-info");
    }
  }

  private static final class Output extends ForwardingJavaFileManager<JavaFileManager> {
    private final Map<String, ByteArrayOutputStream> classes = new TreeMap<>();

    Output(JavaFileManager standard) {
      super(standard);
    }

    @Override
    public JavaFileObject getJavaFileForOutput(
        Location location, String className, JavaFileObject.Kind kind, FileObject sibling) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      classes.put(className.replace('.', '/') + kind.extension, bytes);
      return new SimpleJavaFileObject(inMemory("output.class"), kind) {
        @Override
        public OutputStream openOutputStream() {
          return bytes;
        }
      };
    }

    byte[] jar() throws IOException {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (JarOutputStream jar = new JarOutputStream(bytes)) {
        for (var entry : classes.entrySet()) {
          jar.putNextEntry(new JarEntry(entry.getKey()));
          entry.getValue().writeTo(jar);
        }
      }
      return bytes.toByteArray();
    }
  }
}
