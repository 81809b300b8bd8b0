poinsot_stage(check nlohmann_json::nlohmann_json)
