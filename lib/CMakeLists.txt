# One line a layer, from the bottom up. docs/architecture.md says what each is for.
addiff_layer(base LINKS PkgConfig::utf8proc)
target_link_libraries(addiff_base PUBLIC fmt::fmt Threads::Threads)
addiff_layer(model USES base)
addiff_layer(source USES base LINKS PkgConfig::libzip PkgConfig::utf8proc)
addiff_layer(xmi USES model source LINKS pugixml::pugixml nlohmann_json::nlohmann_json)
addiff_layer(process USES base LINKS Boost::filesystem)
