package placebench.cluster;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import org.apache.hadoop.net.AbstractDNSToSwitchMapping;
import org.apache.hadoop.net.NetworkTopology;

/** Gives each node its rack from {@code placebench.racks}, a list of {@code label=/rack}. */
public final class Racks extends AbstractDNSToSwitchMapping {
  @Override
  public List<String> resolve(List<String> names) {
    return names.stream().map(this::rack).toList();
  }

  private String rack(String name) {
    String prefix = firstLabel(name) + "=";
    for (String entry : getConf().getTrimmedStrings("placebench.racks")) {
      if (entry.startsWith(prefix)) {
        return entry.substring(prefix.length());
      }
    }
    return NetworkTopology.DEFAULT_RACK;
  }

  private static String firstLabel(String name) {
    try {
      // This looks up only an address; a name is kept as it is.
      String host = name.matches("[0-9.]+") ? InetAddress.getByName(name).getHostName() : name;
      return host.split("\\.", 2)[0];
    } catch (UnknownHostException e) {
      return name;
    }
  }

  @Override
  public void reloadCachedMappings() {}

  @Override
  public void reloadCachedMappings(List<String> names) {}
}
