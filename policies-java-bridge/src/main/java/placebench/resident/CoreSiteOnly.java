package placebench.resident;

import java.net.URL;

/**
 * Hides Hadoop's settings files, all but core-site.xml. Before and after each container, the
 * NodeManager's launcher parses every one of them anew, only to learn the local file system's
 * class. That file names it, and holds all of the user's properties too.
 */
final class CoreSiteOnly extends ClassLoader {
  static final ClassLoader LOADER = new CoreSiteOnly();

  private CoreSiteOnly() {
    super(CoreSiteOnly.class.getClassLoader());
  }

  @Override
  public URL getResource(String name) {
    boolean settings = name.endsWith("-default.xml") || name.endsWith("-site.xml");
    return settings && !name.equals("core-site.xml") ? null : super.getResource(name);
  }
}
