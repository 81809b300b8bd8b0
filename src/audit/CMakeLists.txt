poinsot_stage(audit nlohmann_json::nlohmann_json)
