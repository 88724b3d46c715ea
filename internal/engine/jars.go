package engine

// ReadJars is [ReadJar] for each of a list.
func ReadJars(paths []string) ([]Jar, error) {
	var jars []Jar
	for _, path := range paths {
		jar, err := ReadJar(path)
		if err != nil {
			return nil, err
		}
		jars = append(jars, jar)
	}
	return jars, nil
}
